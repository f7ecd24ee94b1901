import os

from hypothesis import settings

# A progress bar differs on every run. The notebooks' kernels inherit this setting.
os.environ["TQDM_DISABLE"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
