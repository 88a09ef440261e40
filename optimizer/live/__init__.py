"""The live page: a form and its front, served on the user's own machine. It holds no physics."""
