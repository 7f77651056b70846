//! All input and output: arguments, files, the prompt, rendering and progress.
