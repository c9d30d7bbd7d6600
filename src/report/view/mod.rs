//! The 3D view of the HTML passport.
