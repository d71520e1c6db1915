//! The page and its starter engine.

fn main() {
    composure::internals::start_page();
}
