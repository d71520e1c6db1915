//! The page and its worker.

fn main() {
    composure::internals::start_page();
}
