import hypothesis
from hypothesis import configuration

from fuzzymorph.laws.search.hypothesis_storage import HOME_VARIABLE, temporary_storage


def home():
    return vars(configuration).get(HOME_VARIABLE)


def test_hypothesis_still_keeps_its_folder_in_the_private_variable(tmp_path):
    with temporary_storage():
        configuration.set_hypothesis_home_dir(tmp_path)
        assert home() == tmp_path, (
            f"Hypothesis {hypothesis.__version__} no longer keeps its folder in "
            f"configuration.{HOME_VARIABLE}: update laws/search/hypothesis_storage.py"
        )


def test_the_users_folder_is_restored_and_the_temporary_one_removed(tmp_path):
    with temporary_storage():
        configuration.set_hypothesis_home_dir(tmp_path)
        with temporary_storage():
            temporary = home()
            assert temporary.is_dir()
        assert home() == tmp_path
        assert not temporary.exists()
