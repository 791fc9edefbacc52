"""An activity in Python: the input is on stdin, the result goes to stdout, and logs go to stderr.

    effect-sfn try --input input.json -- python3 count_words.py
"""
import json
import sys

words = json.load(sys.stdin.buffer)["text"].split()
print(f"Counting {len(words)} words", file=sys.stderr)

if not words:
    # With a non-zero status, this names the failure for Retry and Catch.
    print(json.dumps({"error": "EmptyText", "cause": "There is nothing to count"}))
    sys.exit(1)

print(json.dumps({"words": len(words), "longest": max(words, key=len)}))
