//! The page's way to its engine, and the jobs that it watches there.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::watchdog;
use super::worker::{Failure, Worker};
use crate::edit::Edit;
use crate::web::page::engine::{AnyJob, Job, Progress, Reply, Request, decode, encode};

thread_local! {
    static LINE: RefCell<Option<Worker>> = const { RefCell::new(None) };
    static WATCHERS: RefCell<Vec<Rc<Watcher>>> = const { RefCell::new(Vec::new()) };
    static NEXT_ID: Cell<u32> = const { Cell::new(0) };
    /// The jobs that the user has stopped since the last change. A new engine leaves them so.
    static PAUSED: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

struct Watcher {
    id: u32,
    /// Kept to be sent again to a new engine.
    request: Vec<u8>,
    hear: Box<dyn Fn(Reply)>,
}

/// Starts a fresh engine, gives it the `state`, and has it run every watched job.
pub fn connect(state: &[Request], on_failure: fn(Failure)) {
    LINE.set(Worker::start(deliver, on_failure));
    if !is_connected() {
        return on_failure(Failure::Blocked);
    }
    // In one message, so that the engine knows every job before it picks the first.
    let mut requests: Vec<u8> = state.iter().flat_map(encode).collect();
    WATCHERS.with_borrow(|all| requests.extend(all.iter().flat_map(|watcher| &watcher.request)));
    PAUSED
        .with_borrow(|ids| requests.extend(ids.iter().flat_map(|&id| encode(&Request::Pause(id)))));
    send_bytes(&requests);
}

/// Ends the engine. Its jobs wait for the next.
pub fn disconnect() {
    LINE.set(None);
}

/// Ends the engine, and tells every watcher that its job has failed.
pub fn give_up() {
    disconnect();
    PAUSED.take();
    for watcher in WATCHERS.with_borrow(Clone::clone) {
        (watcher.hear)(Reply {
            id: watcher.id,
            revision: 0,
            progress: Progress::Failed,
            elapsed_ms: 0.0,
            output: None,
        });
    }
}

/// Whether there is an engine.
pub fn is_connected() -> bool {
    LINE.with_borrow(Option::is_some)
}

/// Sends a request, if there is an engine.
pub fn send(request: &Request) {
    PAUSED.with_borrow_mut(|paused| match *request {
        Request::Pause(id) => paused.push(id),
        Request::Resume(id) | Request::Forget(id) => paused.retain(|&other| other != id),
        Request::Edit(..) | Request::Options(..) => paused.clear(),
        Request::Watch(..) => {}
    });
    if matches!(request, Request::Edit(_, Edit::Model(_))) {
        watchdog::reset_patience();
    }
    send_bytes(&encode(request));
}

fn send_bytes(request: &[u8]) {
    LINE.with_borrow(|worker| worker.iter().for_each(|worker| worker.send(request)));
}

fn deliver(reply: Reply) {
    let watcher = WATCHERS.with_borrow(|all| all.iter().find(|w| w.id == reply.id).cloned());
    if let Some(watcher) = watcher {
        (watcher.hear)(reply);
    }
}

/// A job that the engine keeps up to date. Dropping it cancels the job.
pub struct Watch(u32);

impl Watch {
    /// Starts a job, whose news go to `hear`.
    pub fn new<J: Job + Into<AnyJob>>(job: J, hear: impl Fn(Reply<J::Output>) + 'static) -> Self {
        let id = NEXT_ID.replace(NEXT_ID.get() + 1);
        let hear = move |reply: Reply| {
            hear(Reply {
                id,
                revision: reply.revision,
                progress: reply.progress,
                elapsed_ms: reply.elapsed_ms,
                output: reply.output.as_deref().map(decode),
            });
        };
        Self::add(Watcher {
            id,
            request: encode(&Request::Watch(id, job.into())),
            hear: Box::new(hear),
        })
    }

    fn add(watcher: Watcher) -> Self {
        let watcher = Rc::new(watcher);
        WATCHERS.with_borrow_mut(|all| all.push(Rc::clone(&watcher)));
        send_bytes(&watcher.request);
        Self(watcher.id)
    }

    /// The id that requests and replies know it by.
    pub fn id(&self) -> u32 {
        self.0
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        WATCHERS.with_borrow_mut(|all| all.retain(|watcher| watcher.id != self.0));
        send(&Request::Forget(self.0));
    }
}
