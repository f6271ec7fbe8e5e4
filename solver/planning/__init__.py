"""The Python around the kernels: it builds their input, decides what they do next, and reads out their plans."""
