"""From what the files say to what they mean under the conventions of OBO and SSSOM."""
