"""How likely each mapping is to be right, and why: the signals, and the model that weighs them."""
