//! Scenes in the plane, drawn as SVG or in a terminal.
