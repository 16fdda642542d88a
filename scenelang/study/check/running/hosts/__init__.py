"""What runs inside the process of a student's Python or JavaScript program. It imports nothing of scenelang."""
