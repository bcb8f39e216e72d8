"""Bytes to wires, and answers to bytes. `reader.read` is the pipeline; docs/formats.md is the manual."""
