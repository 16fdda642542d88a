"""The textbook loops as students write them, with parts that can each be edited."""
