"""What the tests of the installed programs share."""
