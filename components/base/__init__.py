"""The parent classes and helpers that several families share."""
