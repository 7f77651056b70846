//! Scenes in the plane, drawn as SVG or in a terminal.

mod layout;
mod scene;
pub mod subjects;
mod svg;
mod terminal;
pub mod text;

pub use scene::Scene;
pub use terminal::Screen;
