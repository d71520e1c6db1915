//! Both ends of the line between the page and its worker.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, Event, MessageEvent, MessagePort};

use super::runner::Runner;
use super::watchdog::Watchdog;
use crate::web::page::engine::{Reply, decode, encode};

#[wasm_bindgen]
extern "C" {
    /// Defined by `www/start.js`, which knows where the module came from.
    #[wasm_bindgen(catch, js_name = startComposureWorker)]
    fn start_worker() -> Result<web_sys::Worker, JsValue>;
}

/// Runs an engine in this worker for as long as it lives.
pub fn serve(scope: DedicatedWorkerGlobalScope) {
    scope.set_onmessage(None);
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

fn send_receipt(scope: &DedicatedWorkerGlobalScope) {
    scope.post_message(&JsValue::NULL).unwrap_throw();
}

/// How a worker ended.
#[derive(Clone, Copy)]
pub enum Failure {
    /// It never started.
    Blocked,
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
                None => receipts.receive(),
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

fn bytes_of(event: &Event) -> Option<Vec<u8>> {
    let data = event.unchecked_ref::<MessageEvent>().data();
    Some(data.dyn_ref::<Uint8Array>()?.to_vec())
}
