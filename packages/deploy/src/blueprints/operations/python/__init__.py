"""The part of Cloudify's API that scripts use."""
from cloudify.state import ctx  # noqa: F401
