"""The exact operators on images, and the checking of their arguments."""
