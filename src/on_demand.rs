//! Marks work that a first visit to the page does not download.
//!
//! Everywhere else the work simply runs. The page's starter engine lacks its code, so on reaching
//! a mark it gives way to the whole engine, which starts over. Both therefore give the same results.

#[cfg(all(target_arch = "wasm32", feature = "starter"))]
pub use starter::{call, wait_for};
#[cfg(not(all(target_arch = "wasm32", feature = "starter")))]
pub use whole::{call, wait_for};

#[cfg(not(all(target_arch = "wasm32", feature = "starter")))]
mod whole {
    pub fn call<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    pub fn wait_for<F: Future>(work: impl FnOnce() -> F) -> F {
        work()
    }
}

#[cfg(all(target_arch = "wasm32", feature = "starter"))]
mod starter {
    use wasm_bindgen::prelude::wasm_bindgen;

    #[wasm_bindgen]
    extern "C" {
        /// Defined by `www/engines.js`. It ends this worker.
        #[wasm_bindgen(js_name = giveWay)]
        fn give_way();
    }

    pub fn call<T>(_: impl FnOnce() -> T) -> T {
        give_way();
        unreachable!("the worker has ended")
    }

    pub fn wait_for<F: Future>(_: impl FnOnce() -> F) -> std::future::Ready<F::Output> {
        call(|| unreachable!())
    }
}
