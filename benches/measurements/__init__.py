"""The tables of docs/measurements.md. Each function measures one, and returns it as Markdown."""
