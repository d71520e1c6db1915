//! The page and its worker.

fn main() {
    composure::web::page::start();
}
