"""The package's exceptions."""


class Error(Exception):
    """The base of Cyclotome's exceptions."""


class InputError(Error, ValueError):
    """An argument has a bad value, such as a wrong shape or a symbol outside the field."""


class InputTypeError(Error, TypeError):
    """Symbols have the wrong type. They are never cast."""


class UncorrectableError(Error):
    """Data is damaged past the code's reach."""
