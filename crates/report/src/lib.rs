//! Renders the findings of hopfcheck as Markdown, HTML and SVG.
