"""Modules that several layers share. They import none of those layers."""
