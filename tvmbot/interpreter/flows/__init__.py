"""Cash flows: NPV, IRR, MIRR and payback."""
