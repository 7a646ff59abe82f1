"""What lce raises and warns of."""


class InputError(ValueError):
    """Input that lce refuses. The message says what was wrong, and what would be right.

    `field` is the keyword argument to change, such as "order", or None if no single one is at fault.
    """

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class Notice(UserWarning):
    """The category of lce's warnings: that a derivation will take hours, or that points have no series."""
