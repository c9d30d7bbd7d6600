//! What differs between two passports.
