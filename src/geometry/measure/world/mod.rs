//! Bodies placed in the world.
