//! Both ends of the line between the page and its worker.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, Event, MessageEvent};

use super::runner::Runner;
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
    // Any message tells the page that workers are allowed.
    scope.post_message(&JsValue::NULL).unwrap_throw();
    let page = scope.clone();
    let runner = Runner::new(Box::new(move |reply| {
        let bytes = Uint8Array::from(&encode(&reply)[..]);
        page.post_message(&bytes).unwrap_throw();
    }));
    EventListener::new(&scope.into(), "message", move |event| {
        if let Some(request) = bytes_of(event) {
            runner.handle(&request);
        }
    })
    .forget();
}

/// How a worker ended.
#[derive(Clone, Copy)]
pub enum Failure {
    /// It never started.
    Blocked,
    /// It panicked, or ran out of memory.
    Crashed,
}

/// The page's end. Dropping it ends the worker.
pub(super) struct Worker {
    worker: web_sys::Worker,
    _listeners: [EventListener; 2],
}

impl Worker {
    pub fn start(reply: fn(Reply), failed: fn(Failure)) -> Option<Self> {
        let worker = start_worker().ok()?;
        let failure = Rc::new(Cell::new(Failure::Blocked));
        let heard = Rc::clone(&failure);
        let message = EventListener::new(&worker, "message", move |event| {
            heard.set(Failure::Crashed);
            if let Some(bytes) = bytes_of(event) {
                reply(decode(&bytes));
            }
        });
        let options = EventListenerOptions::enable_prevent_default();
        let error = EventListener::new_with_options(&worker, "error", options, move |event| {
            event.prevent_default();
            failed(failure.get());
        });
        Some(Self { worker, _listeners: [message, error] })
    }

    pub fn send(&self, request: &[u8]) {
        let bytes = Uint8Array::from(request);
        self.worker.post_message(&bytes).unwrap_throw();
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

fn bytes_of(event: &Event) -> Option<Vec<u8>> {
    let data = event.unchecked_ref::<MessageEvent>().data();
    Some(data.dyn_ref::<Uint8Array>()?.to_vec())
}
