"""What-if studies: one day, labelled variations of its fields, and several seeds of each."""
