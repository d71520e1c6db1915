//! Notices a worker that has stopped taking requests.
//!
//! Long work is meant to pause, so this is a last resort. The worker sends a receipt for each
//! message, and work that keeps no request waiting may take as long as it likes.

use std::cell::Cell;
use std::rc::Rc;

use gloo::timers::callback::Interval;

/// Time is counted in ticks, so that a page that was itself held up blames no worker.
const TICK_MS: u32 = 250;
const FIRST_PATIENCE_TICKS: u32 = 8;

thread_local! {
    /// It doubles with each restart, so that work which is merely slow does end.
    static PATIENCE_TICKS: Cell<u32> = const { Cell::new(FIRST_PATIENCE_TICKS) };
}

/// Forgets how slow the last model was.
pub fn reset_patience() {
    PATIENCE_TICKS.set(FIRST_PATIENCE_TICKS);
}

pub struct Watchdog {
    on_stall: Rc<dyn Fn()>,
    /// The messages without a receipt. The first is the module.
    awaited: Cell<u32>,
    /// A worker that is still starting has not stalled.
    has_started: Cell<bool>,
    ticking: Cell<Option<Interval>>,
}

impl Watchdog {
    pub fn new(on_stall: Rc<dyn Fn()>) -> Self {
        Self {
            on_stall,
            awaited: Cell::new(1),
            has_started: Cell::new(false),
            ticking: Cell::new(None),
        }
    }

    /// A request was sent.
    pub fn expect(&self) {
        self.awaited.set(self.awaited.get() + 1);
        if self.has_started.get() && self.awaited.get() == 1 {
            self.start();
        }
    }

    /// A receipt came.
    pub fn receive(&self) {
        self.has_started.set(true);
        self.awaited.set(self.awaited.get().saturating_sub(1));
        if self.awaited.get() == 0 { self.stop() } else { self.start() }
    }

    pub fn stop(&self) {
        self.ticking.take();
    }

    fn start(&self) {
        let (on_stall, mut ticks) = (Rc::clone(&self.on_stall), 0);
        self.ticking.set(Some(Interval::new(TICK_MS, move || {
            ticks += 1;
            if ticks >= PATIENCE_TICKS.get() {
                PATIENCE_TICKS.set(ticks * 2);
                on_stall();
            }
        })));
    }
}
