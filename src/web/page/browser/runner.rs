//! Drives an engine from the event loop of whichever thread it is on.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use gloo::events::EventListener;
use wasm_bindgen::{JsValue, UnwrapThrowExt};
use web_sys::{MessageChannel, MessagePort};

use crate::formats::to_json;
use crate::web::page::engine::{Engine, Reply, decode_all};

/// An engine that works whenever its thread has nothing else to do.
pub struct Runner {
    engine: RefCell<Engine>,
    reply: Box<dyn Fn(Reply)>,
    /// A message to oneself yields to other events without a timer's 4 ms wait.
    alarm: MessagePort,
    alarm_is_set: Cell<bool>,
    _wake: EventListener,
}

impl Runner {
    pub fn new(reply: Box<dyn Fn(Reply)>) -> Rc<Self> {
        let channel = MessageChannel::new().unwrap_throw();
        channel.port1().start();
        Rc::new_cyclic(|runner: &Weak<Self>| {
            let runner = runner.clone();
            let wake = EventListener::new(&channel.port1(), "message", move |_| {
                if let Some(runner) = runner.upgrade() {
                    runner.alarm_is_set.set(false);
                    let reply = runner.engine.borrow_mut().work();
                    runner.go_on(reply);
                }
            });
            Self {
                engine: RefCell::default(),
                reply,
                alarm: channel.port2(),
                alarm_is_set: Cell::new(false),
                _wake: wake,
            }
        })
    }

    pub fn handle(&self, requests: &[u8]) {
        for request in decode_all(requests) {
            let reply = self.engine.borrow_mut().handle(request);
            self.go_on(reply);
        }
    }

    pub fn model_file(&self) -> String {
        to_json(self.engine.borrow().model())
    }

    fn go_on(&self, reply: Option<Reply>) {
        if let Some(reply) = reply {
            (self.reply)(reply);
        }
        if self.engine.borrow().is_busy() && !self.alarm_is_set.replace(true) {
            self.alarm.post_message(&JsValue::NULL).unwrap_throw();
        }
    }
}
