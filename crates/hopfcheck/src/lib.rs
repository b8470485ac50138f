//! Recomputes delay-differential-equation papers and says which of their results hold.
