"""The content-addressed cache of builds and generated tests."""
