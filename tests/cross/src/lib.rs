//! What the tests run on other processors.
