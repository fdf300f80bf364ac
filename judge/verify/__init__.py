"""What a problem claims of itself: expectations, scores, findings and the time range."""
