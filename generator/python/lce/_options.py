"""Each keyword argument of the tasks: how its value enters a request, and what it means."""
import inspect
import textwrap
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

from . import _arguments as read

Request: TypeAlias = dict[str, list[Any]]
Function = TypeVar("Function", bound=Callable[..., Any])

# A reader gives the text of a field, the entries of one that is a list, or whether a flag is on.
READERS: dict[Callable[[str, Any], Any], str] = {
    read.word: "observable lattice model link_model variable engine memory name shape link_values "
               "singularity",
    read.integer_text: "order dimension sites digits threads lines legs along cells steps",
    read.expression_text: "action link_action components replicas magnetic_field occupancy states K T",
    read.real_text: "tolerance critical_coupling correction_exponent seconds",
    read.flag: "field dynamical joint even_links diluted_sites fresh no_witness analyze nu bipartite "
               "irreducible two_connected count",
    read.file_text: "lattice_file model_file out",
    read.cumulants_text: "vertices links link_moments",
    read.settings: "set",
    read.values_text: "couplings anisotropy at wave_vector sizes hopping magnetisation",
    read.vectors_text: "path plane",
    read.fields_text: "fields",
    read.column_text: "column size_column volume_column coupling_column temperature_column chi_column "
                      "error_column from_",
    read.extent_text: "extent",
    read.extent_texts: "also against",
    read.words: "method",
    read.variations: "vary",
    read.shard_text: "shard",
}
READER_OF = {keyword: reader for reader, keywords in READERS.items() for keyword in keywords.split()}

# Those that several tasks share. A task's docstring describes its own.
MEANINGS = {
    "observable": '"chi2" (default) is the susceptibility, and "chi1" to "chi8" are the derivatives of '
                  'ln Z per site by a magnetic field. "mu2", "mu4" and "mu6" are the moments of the '
                  '"correlation" function, and "structure-factor" is its Fourier transform. The others are '
                  '"xi2", "free-energy", "energy", "specific-heat", "link1", "link2" and "overlap".',
    "at": 'For "correlation": the displacement in cell vectors, as in (2, 1, 0).',
    "from_": 'For "correlation": the site of the cell to start from, by its name or its number from 1. By '
             'default, the mean over all.',
    "wave_vector": 'For "structure-factor": q in reciprocal cell vectors, as in ("1/2", 0, 0).',
    "order": "The highest power that is kept.",
    "variable": 'Expand in the coupling "K" (default), in "kappa" = K/2, in "tanh" = tanh K, or in "t", '
                'the transmissivity of a link between Ising or Potts spins.',
    "lattice": '"sc" (simple cubic; default), "chain", "square", "bcc", "triangular", "honeycomb", "fcc", '
               '"diamond", "kagome", "pyrochlore", "hcp", "lieb", "dice", "hypercubic" or "complete".',
    "dimension": 'Of the hypercubic lattice; "d" keeps it symbolic.',
    "sites": "Of the complete graph, in which every pair of sites is a link.",
    "extent": 'The period in each direction, as in (4, "inf", "inf"). By default the lattice is infinite.',
    "couplings": 'The factor of K for first, second, ... neighbours, as in (1, -0.5) or (1, "x").',
    "anisotropy": 'The factor of K along each axis of a hypercubic lattice, as in (1, 1, "x").',
    "lattice_file": "A lattice of your own, as TOML.",
    "model": '"ising", "spin", "nvector", "saw", "gaussian", "phi4", "phi6", "blume-capel", "clock", '
             '"potts" or "su3". Give at most one of `model`, `action` and `vertices`.',
    "action": 'The site action S0 as a formula in phi, such as "phi^2 + g*phi^4", or a SymPy expression.',
    "fields": 'Up to four real fields, as in ("x", "y"). Then `action` is a formula in these, and they are '
              'the components of the spin.',
    "hopping": 'The factor of K for each component of the spin, as in (1, 1, "r"); default 1.',
    "along": "The component that the susceptibilities measure, counted from 1; default 1.",
    "magnetic_field": "A number or a formula h, which adds -h Phi^1 to the site action.",
    "vertices": 'The cumulants v_n of one spin under exp(-S0), as in {"v2": 1, "v4": -2, "rest": 0}.',
    "components": 'The number N of components of a spin; default 1, and "N" keeps it symbolic.',
    "link_model": 'The distribution of a random factor U of K on each link: "plus-minus", "gaussian", '
                  '"uniform" or "diluted". Links with such a factor are called dynamical.',
    "link_action": "That distribution as exp(-S1), with S1 a formula in u.",
    "links": 'That distribution by its cumulants g_n, as in {"g1": 1, "g2": 0.5, "rest": 0}.',
    "link_moments": 'That distribution by the moments t_n of tanh(K U), for a series in the variable "t": '
                    '"all" or "even" keeps them open, and {"t2": 0.5, "t4": 0.3, "rest": 0} lists them.',
    "occupancy": "The quenched probability that a site is present, for Ising and Potts spins.",
    "replicas": "The number R of copies of the spins that share the U. The default 1 is annealed disorder, "
                '0 is quenched disorder, and "R" keeps it symbolic.',
    "set": 'Parameters of the model, as in {"lambda": 1.1}. A float is exact as typed: 1.1 is 11/10.',
    "model_file": "The model as TOML, which can also have listed states, compact variables and phases.",
    "field": "Keep the odd v_n too, as in a magnetic field. Needs N = 1.",
    "dynamical": "Dynamical links, whose g_n are open unless a link model is given.",
    "joint": "Keep the joint cumulants of the components of listed states and matrix links open.",
    "engine": 'The method of derivation, "blocks", "graphs" or "stars". The default, "auto", is the '
              'fastest that applies.',
    "fresh": "Use no series that ships with lce or is in its cache.",
    "threads": "By default, all cores.",
    "memory": 'A bound on the memory of a derivation, such as "8G".',
    "also": 'Other lattices or extents to derive in the same run, for the cache: ["bcc", (6, 6, 6)].',
    "no_witness": "The block engine leaves out the checks of its own sums.",
    "plot": "A .svg, .pdf or .png file to draw the result in. Needs gnuplot.",
    "progress": "By default it shows on a terminal and in Jupyter. False hides it and True always shows it. "
                "A function gets each lce.Progress instead, and stops the task by raising an exception.",
}


def request_of(arguments: dict[str, Any], *apart: str) -> Request:
    """The request that a task's arguments make, but for those that the task deals with itself."""
    request: Request = {}
    for keyword, value in arguments.items():
        if value is not None and keyword not in ("progress", "plot", *apart):
            field = READER_OF[keyword](keyword, value)
            if field is not False:
                name = keyword.removesuffix("_")
                request[name] = field if isinstance(field, list) else ["" if field is True else field]
    return request


def documented(function: Function) -> Function:
    """Continues the "Args:" at the end of a task's docstring with the shared keywords that it lacks."""
    lines = [inspect.cleandoc(function.__doc__ or "")]
    for keyword in inspect.signature(function).parameters:
        if keyword in MEANINGS and f"\n    {keyword}:" not in lines[0]:
            lines += textwrap.wrap(f"{keyword}: {MEANINGS[keyword]}", 100, initial_indent=" " * 4,
                                   subsequent_indent=" " * 8, break_on_hyphens=False)
    function.__doc__ = "\n".join(lines)
    return function
