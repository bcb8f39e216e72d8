"""The HTTP way in: the access key, the public routes, and in page/ the routes that only the page uses."""
