//! Long work that can be paused, resumed and dropped.
//!
//! A worker hears no message while it computes, so every search is an `async fn` that awaits
//! [`Pace::spend`] as it goes. Work is counted, not timed, so pauses never change a result.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::rc::Rc;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use web_time::Instant;

/// Units of work between looks at the clock. A unit is a few nanoseconds.
const WORK_PER_LOOK: u64 = 20_000;

/// Counts a task's work, and pauses it when its slice of time is over.
#[derive(Clone, Default)]
pub struct Pace(Rc<Clock>);

#[derive(Default)]
struct Clock {
    work: Cell<u64>,
    since_look: Cell<u64>,
    deadline: Cell<Option<Instant>>,
    /// The work at which the [`Contender`] that is running has to give way.
    end_of_turn: Cell<Option<u64>>,
}

impl Pace {
    /// The work done so far.
    pub fn spent(&self) -> u64 {
        self.0.work.get()
    }

    /// Records `work` units, each about one step of an inner loop, and pauses if it is time to.
    pub fn spend(&self, work: usize) -> impl Future<Output = ()> + use<> {
        let clock = &self.0;
        clock.work.set(self.spent() + work as u64);
        clock.since_look.set(clock.since_look.get() + work as u64);
        #[cfg(test)]
        audit::note_pause();
        let mut pause = clock.end_of_turn.get().is_some_and(|end| self.spent() >= end);
        if clock.since_look.get() >= WORK_PER_LOOK {
            clock.since_look.set(0);
            pause |= (clock.deadline.get()).is_some_and(|deadline| Instant::now() >= deadline);
        }
        poll_fn(move |_| if std::mem::take(&mut pause) { Poll::Pending } else { Poll::Ready(()) })
    }

    /// Does work that may pause but is not counted, such as work that a cache sometimes saves.
    pub async fn uncounted<T>(&self, work: impl Future<Output = T>) -> T {
        let before = self.spent();
        let mut work = pin!(work);
        let result = poll_fn(|context| self.poll_until(None, work.as_mut(), context)).await;
        self.0.work.set(before);
        result
    }

    fn poll_until<T>(
        &self,
        end_of_turn: Option<u64>,
        work: Pin<&mut (impl Future<Output = T> + ?Sized)>,
        context: &mut Context,
    ) -> Poll<T> {
        let outer = self.0.end_of_turn.replace(end_of_turn);
        let progress = work.poll(context);
        self.0.end_of_turn.set(outer);
        progress
    }
}

/// One of several ways to the same result, which take turns within one task.
pub struct Contender<'a, T>(Pin<Box<dyn Future<Output = T> + 'a>>);

impl<'a, T> Contender<'a, T> {
    /// Wraps paced work. Nothing runs yet.
    pub fn new(work: impl Future<Output = T> + 'a) -> Self {
        Self(Box::pin(work))
    }

    /// Goes on until it has spent `work` more of the pace that it was made with, or has its result.
    pub async fn take_turn(&mut self, work: u64, pace: &Pace) -> Option<T> {
        let end = pace.spent().saturating_add(work);
        poll_fn(|context| match pace.poll_until(Some(end), self.0.as_mut(), context) {
            Poll::Pending if pace.spent() >= end => Poll::Ready(None),
            progress => progress.map(Some),
        })
        .await
    }
}

/// Where a task leaves its best result so far.
pub struct Report<T>(Rc<RefCell<Option<T>>>);

impl<T> Report<T> {
    /// Replaces the last result.
    pub fn send(&self, result: T) {
        *self.0.borrow_mut() = Some(result);
    }
}

impl<T> Clone for Report<T> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

/// Work that gives better and better results of type `T`. Dropping it cancels it.
pub struct Task<T, W: ?Sized = dyn Future<Output = T>> {
    work: Option<Pin<Box<W>>>,
    pace: Pace,
    news: Report<T>,
    elapsed: Duration,
}

impl<'a, T> Task<T, dyn Future<Output = T> + 'a> {
    /// Wraps work that reports interim results and returns the final one. Nothing runs yet.
    pub fn new<F: Future<Output = T> + 'a>(work: impl FnOnce(Pace, Report<T>) -> F) -> Self {
        let (pace, news) = (Pace::default(), Report(Rc::default()));
        Self {
            work: Some(Box::pin(work(pace.clone(), news.clone()))),
            pace,
            news,
            elapsed: Duration::ZERO,
        }
    }

    /// Works for about `slice`, and returns the newest result if there is a new one.
    pub fn advance(&mut self, slice: Duration) -> Option<T> {
        let work = self.work.as_mut()?;
        let start = Instant::now();
        self.pace.0.deadline.set(start.checked_add(slice));
        if let Poll::Ready(result) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            self.news.send(result);
            self.work = None;
        }
        self.elapsed += start.elapsed();
        self.news.0.take()
    }

    /// Whether the final result has been returned.
    pub fn is_done(&self) -> bool {
        self.work.is_none()
    }

    /// The time spent working, pauses left out.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }
}

/// Runs paced work to its end without a pause.
pub fn finish<T>(work: impl AsyncFnOnce(&Pace) -> T) -> T {
    let pace = Pace::default();
    let mut work = pin!(work(&pace));
    loop {
        if let Poll::Ready(result) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}

/// Measures, without a clock, how long work goes on with no chance to pause. A step is one use of
/// an id as an index, so the count does not depend on what the work declares to its [`Pace`].
#[cfg(test)]
pub mod audit {
    use std::cell::Cell;

    thread_local! {
        static STEPS: Cell<u64> = const { Cell::new(0) };
        static LONGEST: Cell<u64> = const { Cell::new(0) };
    }

    #[inline]
    pub fn count_step() {
        STEPS.set(STEPS.get() + 1);
    }

    pub(super) fn note_pause() {
        LONGEST.set(LONGEST.get().max(STEPS.take()));
    }

    /// The most steps that `work` takes in one go.
    pub fn longest_unpaced(work: impl FnOnce()) -> u64 {
        STEPS.set(0);
        LONGEST.set(0);
        work();
        note_pause();
        LONGEST.get()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn count_to(end: u32) -> Task<u32> {
        Task::new(move |pace, report| async move {
            for step in 0..end {
                report.send(step);
                pace.spend(WORK_PER_LOOK as usize).await;
            }
            end
        })
    }

    #[test]
    fn a_task_resumes_where_it_paused() {
        let mut task = count_to(3);
        let seen: Vec<_> = std::iter::from_fn(|| task.advance(Duration::ZERO)).collect();
        assert_eq!(seen, [0, 1, 2, 3]);
        assert!(task.is_done());
    }

    #[test]
    fn contenders_take_the_same_turns_however_the_task_is_paused() {
        let turns_taken = |slice: Duration| {
            let mut task = Task::new(|pace, _| async move {
                let mut contender = Contender::new(async {
                    for _ in 0..100 {
                        pace.spend(WORK_PER_LOOK as usize).await;
                    }
                });
                let mut turns = 1;
                while contender.take_turn(30 * WORK_PER_LOOK, &pace).await.is_none() {
                    turns += 1;
                }
                turns
            });
            std::iter::repeat_with(|| task.advance(slice)).flatten().next()
        };
        assert_eq!([Duration::ZERO, Duration::MAX].map(turns_taken), [Some(4); 2]);
    }

    #[test]
    fn an_endless_slice_gives_only_the_final_result() {
        assert_eq!(count_to(3).advance(Duration::MAX), Some(3));
    }
}
