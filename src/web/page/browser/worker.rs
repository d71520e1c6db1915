//! Both ends of the line between the page and its worker.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use js_sys::{Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, MessagePort};

use super::runner::Runner;
use super::watchdog::Watchdog;
use crate::web::page::engine::{Reply, decode, encode};

// Defined by `www/engines.js`, which knows where the modules come from.
#[wasm_bindgen(js_namespace = composureEngines)]
extern "C" {
    /// Where workers are blocked, it gives something that acts like one.
    #[wasm_bindgen(catch, js_name = start)]
    fn start_worker() -> Result<web_sys::Worker, JsValue>;

    /// Fetches the whole engine, for every worker that starts afterwards.
    #[wasm_bindgen(js_name = useWhole)]
    pub fn use_whole_engine(has_workers: bool) -> Promise;
}

/// Runs an engine behind a port, or a worker's global scope, for as long as that lives.
#[wasm_bindgen]
pub fn serve(scope: MessagePort) {
    // The first receipt, for the module, tells the page that workers are allowed.
    send_receipt(&scope);
    let page = scope.clone();
    let runner = Runner::new(Box::new(move |reply| {
        let bytes = Uint8Array::from(&encode(&reply)[..]);
        page.post_message(&bytes).unwrap_throw();
    }));
    EventListener::new(&scope.clone().into(), "message", move |event| {
        if let Some(request) = bytes_of(event) {
            send_receipt(&scope);
            runner.handle(&request);
        } else {
            // From `www/rescue.js`, after the page has failed.
            let port = event.unchecked_ref::<MessageEvent>().ports().get(0);
            let port: MessagePort = port.unchecked_into();
            port.post_message(&runner.model_file().into()).unwrap_throw();
        }
    })
    .forget();
}

fn send_receipt(scope: &MessagePort) {
    scope.post_message(&JsValue::NULL).unwrap_throw();
}

/// How a worker ended.
#[derive(Clone, Copy)]
pub enum Failure {
    /// It never started.
    Blocked,
    /// It is a starter engine, and came to work that it lacks.
    Incomplete,
    /// It panicked, or ran out of memory.
    Crashed,
    /// It is so deep in work that it takes no request.
    Stalled,
}

/// The page's end. Dropping it ends the worker.
pub(super) struct Worker {
    thread: web_sys::Worker,
    watchdog: Rc<Watchdog>,
    _listeners: [EventListener; 2],
}

impl Worker {
    pub fn start(reply: fn(Reply), failed: fn(Failure)) -> Option<Self> {
        let worker = start_worker().ok()?;
        let failure = Rc::new(Cell::new(Failure::Blocked));
        let heard = Rc::clone(&failure);
        let watchdog = Rc::new(Watchdog::new(Rc::new(move || failed(Failure::Stalled))));
        let receipts = Rc::clone(&watchdog);
        let message = EventListener::new(&worker, "message", move |event| {
            heard.set(Failure::Crashed);
            match bytes_of(event) {
                Some(bytes) => reply(decode(&bytes)),
                None if data_of(event).is_null() => receipts.receive(),
                None => failed(Failure::Incomplete),
            }
        });
        let options = EventListenerOptions::enable_prevent_default();
        let error = EventListener::new_with_options(&worker, "error", options, move |event| {
            event.prevent_default();
            failed(failure.get());
        });
        Some(Self { thread: worker, watchdog, _listeners: [message, error] })
    }

    pub fn send(&self, request: &[u8]) {
        let bytes = Uint8Array::from(request);
        self.thread.post_message(&bytes).unwrap_throw();
        self.watchdog.expect();
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.watchdog.stop();
        self.thread.terminate();
    }
}

fn data_of(event: &Event) -> JsValue {
    event.unchecked_ref::<MessageEvent>().data()
}

fn bytes_of(event: &Event) -> Option<Vec<u8>> {
    Some(data_of(event).dyn_ref::<Uint8Array>()?.to_vec())
}
