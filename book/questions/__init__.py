"""The exercises, problems and tasks. A file named ``chN_….py`` holds some of chapter N's.

The package computes each answer here. The chapter, or a test, solves it another way.
"""
