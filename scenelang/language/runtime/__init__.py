"""What a scene computes with: values, operators, random numbers, and the meter that limits them."""
