//! The manual's worked problems.
