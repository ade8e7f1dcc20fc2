"""What a sweep of a dict returns. It needs pandas, so only that imports it."""

import pandas


class Runs(pandas.DataFrame):
    """A row for each run of a sweep."""

    def to_pandas(self) -> pandas.DataFrame:
        """As a plain frame. Every result has this method."""
        return pandas.DataFrame(self)
