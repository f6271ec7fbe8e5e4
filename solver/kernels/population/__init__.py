"""What works on two solutions: crossing them, and sharing one among threads."""
