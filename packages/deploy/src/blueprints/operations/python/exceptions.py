class NonRecoverableError(Exception):
    """Fails the operation, with no further try."""

    def __init__(self, message='', causes=None):
        super().__init__(message)
        self.causes = causes or []


class RecoverableError(Exception):
    """Asks for another try, after so many seconds."""

    def __init__(self, message='', retry_after=None, causes=None):
        super().__init__(message)
        self.retry_after = None if retry_after is None else float(retry_after)
        self.causes = causes or []


class OperationRetry(RecoverableError):
    pass
