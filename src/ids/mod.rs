//! Checking models against IDS.
