# The exit statuses that the package tells apart.
UNEXPECTED = 1
BAD_INPUT = 2


class SweepError(RuntimeError):
    """What `sweep` said, and its exit status: 2 for bad input, 3 if it could not finish, 128 plus a signal."""

    def __init__(self, message: str, status: int = BAD_INPUT) -> None:
        super().__init__(message)
        self.message = message
        self.status = status


class SweepWarning(UserWarning):
    """One of `sweep`'s warnings."""
