"""From the elements that were read to members: what each is, how pieces join, what carries what."""
