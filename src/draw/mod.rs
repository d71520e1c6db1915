//! Layout, and the scene that the page and the exports render.
