"""Why entities are unsatisfiable without any mapping: the roots, their justifications, and the slips behind them."""
