"""Search for the likeliest causes of wrong pixels."""
