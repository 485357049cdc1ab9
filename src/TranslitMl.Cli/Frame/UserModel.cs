using Microsoft.ML;

namespace TranslitMl.Cli.Frame;

/// <summary>
/// The zip given with --model. It stands apart from <see cref="Invocation"/> so that other commands never load ML.NET.
/// </summary>
internal static class UserModel
{
    /// <summary>
    /// The model as <paramref name="wrap"/> makes it ready for use, or null if none was given. A model of the wrong
    /// kind is named.
    /// </summary>
    public static T? LoadModel<T>(this Invocation run, Func<ITransformer, T> wrap)
        where T : class => run.LoadModel(run.ModelPath, wrap);

    /// <summary>The same for a zip that another option names.</summary>
    public static T? LoadModel<T>(this Invocation run, string? path, Func<ITransformer, T> wrap)
        where T : class
    {
        if (path is null)
        {
            return null;
        }

        run.ProtectFromOutput(path);
        try
        {
            return wrap(ModelFile.Load(new MLContext(), path));
        }
        catch (InputException fault) when (fault.File is null)
        {
            throw new InputException(path, null, fault.Cause, fault);
        }
        catch (ArgumentException fault)
        {
            // The framework adds a parameter's name, which means nothing to the tool's user.
            var reason = fault.Message.Split(" (Parameter")[0].TrimEnd('.');
            throw new InputException(path, null, $"the model's steps do not fit this command ({reason})", fault);
        }
    }
}
