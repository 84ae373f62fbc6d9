import pytest
from isp_cases import Case


@pytest.fixture(params=range(Case.COUNT))
def case(request):
    return Case(request.param)
